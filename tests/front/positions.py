"""The files of positions, as text."""

TIMBER = 'format = 1\ncode = "EC-DE"\nservice_class = 1\nmaterial = "C24"\nsection = "10/20 cm"\n'
JOISTS = """kind = "beam"
spans = [4, 4]
spacing = 0.5
actions = { g = { category = "permanent" }, q = { category = "imposed-A" } }
loads = [{ action = "g", line = 1 }, { action = "q", line = 2 }]
"""
SNOWY = """kind = "beam"
spans = [4]
actions = { s = { category = "snow", duration = "medium" } }
loads = [{ action = "s", line = 1 }]
"""
ROOF = 'kind = "roof"\npitch = 30\nwidth = 6\nspacing = 1\ncovering = 0.5\nsite = { s_k = 1 }\n'


def carrying(*reactions, kind='kind = "column"\nheight = 2.5'):
    """Each is a file, a support, further keys of the reaction, and further keys of the load."""
    loads = [
        f'{{ reaction = {{ file = "{file}.toml", support = "{support}"{inner} }}{outer} }}'
        for file, support, inner, outer in ((*one, "", "")[:4] for one in reactions)
    ]
    return f"{kind}\nloads = [{', '.join(loads)}]\n"
