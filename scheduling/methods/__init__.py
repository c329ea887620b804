"""The paper's methods: matching, Aneja–Nair, the sweep, and Bagchi's analysis."""
