from scheduling.ui.classroom.trace import show_trace
from scheduling.ui.navigation import start_page
from scheduling.ui.state.inputs import current_instance

start_page(
    __file__,
    "The Aneja–Nair method, step by step",
    "Start from the least total completion time (**TC**) and the least total absolute differences in completion "
    "times (**TADC**). Join two neighbouring points, search below that chord, and repeat until nothing new turns up.",
)
show_trace(current_instance())
