"""Homework that needs no server: the roster, the questions, the key and the marking.

docs/homework.md describes the key and the answer file.
"""
