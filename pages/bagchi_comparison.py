from scheduling.ui.classroom import bagchi
from scheduling.ui.navigation import start_page
from scheduling.ui.state import results
from scheduling.ui.state.inputs import current_instance

start_page(
    __file__,
    "Bagchi's δ: the same jobs without learning",
    "Bagchi (1989) puts a weight δ on the total completion time (**TC**) and 1 − δ on the total absolute differences "
    "in completion times (**TADC**), at α = 0. Each sequence is a line in δ, and the lowest line wins.",
)
instance = current_instance()
analysis = results.bagchi(instance)
bagchi.what_is_left_out(instance)
bagchi.envelope(analysis)
bagchi.ties_at_breakpoints(analysis)
bagchi.optimal_sets(analysis)
bagchi.against_aneja_nair(analysis)
bagchi.effect_of_learning(analysis, instance)
