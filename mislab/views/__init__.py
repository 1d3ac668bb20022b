"""What is shown, as data, SVG or HTML. Nothing here needs Streamlit or a server."""
