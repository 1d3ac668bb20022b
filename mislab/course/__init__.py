"""What a course is made of besides its lessons: the levels, and the lecture's text."""

#: What a newcomer is told first.
PROBLEM = (
    "An independent set is a choice of vertices with no edge between any two, like exams that "
    "share no student. Finding the largest one is hard, and mislab shows how a solver does it."
)
