"""The command that shows a model in the browser."""

import os
import threading
import webbrowser

import click

from design.calc import Language
from stabwerk.cli import options
from stabwerk.output.terminal import complain


@click.command()
@options.model_file
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, help="The port on this machine; by default any free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@options.language
def serve(file: str, port: int, no_browser: bool, lang: Language) -> None:
    """Show a model in the browser, and follow the file as it is saved."""
    from stabwerk.serving import Server

    server = Server(file, port, lang)
    click.echo(server.address)
    complain(f"following {file}; Ctrl-C ends")
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    try:
        server.run()
    except KeyboardInterrupt:
        # A check may be in the middle of a factorisation. Nothing is being written, so nothing needs to finish.
        os._exit(130)
