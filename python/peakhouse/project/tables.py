"""What every source of a plain table shares: where it is, what its columns are called, and which rows to keep."""

from pydantic import Field

from peakhouse.project.base import Section

Cells = str | int | list[str | int]


class TableSource(Section):
    """A plain table with a header row, in CSV, Excel or Parquet files."""

    path: str = Field(description="A file or a pattern with * and **, relative to the project folder.")
    sheet: str | None = Field(None, description="The sheet, or the file in a zip, to read, where several would do.")
    columns: dict[str, str] = Field(
        {},
        description='The file\'s name for each column that is not found by its own, such as `{ area = "state" }`.',
    )
    where: dict[str, Cells] = Field(
        {}, description='Keep only the rows with these cells, such as `{ state = ["OR", "WA"] }`.'
    )
    date_format: str | None = Field(None, description="How dates are written if not year first, such as `%d/%m/%Y`.")
