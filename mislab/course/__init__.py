"""What a course is made of besides its lessons: the levels, and the lecture's text."""

#: What a newcomer is told first.
PROBLEM = (
    "An independent set is a set of vertices with no edge between them, such as exams that share "
    "no student. Finding the largest one is hard. mislab shows how a solver does it."
)
