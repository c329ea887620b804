"""Functions from results to Plotly figures. Nothing here knows of Streamlit."""
