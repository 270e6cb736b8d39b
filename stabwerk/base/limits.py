"""How large an input may be. Each limit is far above real use, and is tested before the memory is spent."""

FILE_BYTES = 2_000_000
# Counted before the file is parsed, which would take seconds.
VALUES = 150_000
NESTING = 16
NODES = 10_000
MEMBERS = 20_000
SPANS = 200
LOADS = 20_000
LOADS_ON_A_MEMBER = 300
LAYERS = 50
ACTIONS = 100
POSITIONS = 200
# How many positions a load may pass through.
CHAIN = 30
NAMED_COMBINATIONS = 500
UNIT_CASES = 1000
# Members times load cases, which is what a solution holds in memory.
RESULTS = 2_000_000
POLYGON_POINTS = 500
RESTRAINTS_ON_A_MEMBER = 200
TEXT = 2000
MODES = 100
TABLE_ROWS = 10_000
VARIANTS = 1_000_000
