"""Settings for marking with nbgrader. Copy this file into the marking folder: docs/teaching.md."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "hydrostat"
# No "raise" in the stub, so that an untouched exercise runs to its end.
c.ClearSolutions.code_stub = {"python": "# YOUR CODE HERE"}
# Some exercises simulate, and the default allows a cell only 30 seconds.
c.Execute.timeout = 300
