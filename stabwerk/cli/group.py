"""The commands as one program, and what their errors become.

Exit status: 0 fine, 1 a check fails, 2 wrong input, 3 the structure cannot carry its load, 4 the machine let the run
down, 5 a fault in the program.
"""

import functools
import traceback
import warnings
from typing import Any

import click

from fem import StructureError
from stabwerk._version import __version__
from stabwerk.base import InputError, RunError
from stabwerk.cli import models, progress, serving, studies, sweeping
from stabwerk.output.terminal import complain


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
                return super().invoke(ctx)
        except InputError as error:
            for problem in error.problems:
                complain(f"error: {problem}")
            ctx.exit(4 if isinstance(error, RunError) else 2)
        except OSError as error:
            complain(
                f"error: the run was cut short ({error}); check the free space on the disk and in its temporary folder"
            )
            ctx.exit(4)
        except StructureError as error:
            complain(f"error: {': '.join(filter(None, (ctx.meta.get('file'), str(error))))}")
            ctx.exit(3)
        except KeyboardInterrupt:
            ctx.exit(130)
        except (ArithmeticError, ValueError, MemoryError) as error:
            complain(
                f"error: {ctx.meta.get('file', 'the input')} could not be computed ({type(error).__name__}: {error}). "
                "Look for sizes or units that are far out of range; if there are none, this is a fault in Stabwerk"
            )
            ctx.exit(2)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except Exception:
            traceback.print_exc()
            complain("error: this is a fault in Stabwerk; please report it with the lines above and the input")
            ctx.exit(5)


def _with_progress(command: click.Command) -> click.Command:
    run = command.callback
    assert run

    @functools.wraps(run)
    def shown(**arguments: Any) -> Any:
        with progress.shown(arguments.get("lang", "en")):
            return run(**arguments)

    command.callback = shown
    return command


@click.group(
    cls=_Commands,
    commands=[
        *map(_with_progress, models.COMMANDS),
        serving.serve,
        *map(_with_progress, studies.COMMANDS),
        sweeping.sweep,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="stabwerk", message="%(prog)s %(version)s")
def commands() -> None:
    """Analyse bar structures by finite elements, and check them against design codes.

    \b
    Start with:  stabwerk example three-span-beam
                 stabwerk check three-span-beam.toml
    """
