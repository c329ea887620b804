"""The floor for the dashboard's speed: one slider and one chart."""

import plotly.graph_objects as go
import streamlit as st

power = st.slider("Power", -2.0, 1.0, -0.15, 0.01)
st.plotly_chart(go.Figure(go.Scatter(x=list(range(1, 51)), y=[r**power for r in range(1, 51)])))
