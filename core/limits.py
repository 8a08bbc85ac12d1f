"""The most that restaff reads. Each limit is well above a whole university's export."""

FILE_BYTES = 64 * 2**20
UNPACKED_BYTES = 256 * 2**20
WORKBOOK_MEMORY = 1024 * 2**20
WORKBOOK_SECONDS = 60
ROWS = 200_000
COLUMNS = 1_000
CELLS = 5_000_000
CELL_LENGTH = 32_767  # Excel's own limit
TOML_BYTES = 2 * 2**20
NUMBER = 10_000
SEATS = 20
