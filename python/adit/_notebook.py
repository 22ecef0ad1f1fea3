"""Pages of the report, inside a notebook."""
import html


def framed(page: str, height: int) -> str:
    """In a frame of its own, the page's scripts and styles cannot reach the notebook."""
    return (f'<iframe sandbox="allow-scripts allow-downloads" style="width: 100%; height: {height}px; border: 0" '
            f'srcdoc="{html.escape(page)}"></iframe>')
