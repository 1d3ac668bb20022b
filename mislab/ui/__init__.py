"""The pages of the app. Nothing outside this package imports Streamlit."""
