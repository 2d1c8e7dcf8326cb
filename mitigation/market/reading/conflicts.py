"""Rows that share a key, within a file or across several."""

import polars as pl

from mitigation.market.reading.problems import LINE, FileReport, Row

FILE = "file_number"


def without_repeats(files: list[tuple[FileReport, pl.DataFrame]], key: list[str]) -> pl.DataFrame:
    """One row for each key. A row may be repeated exactly; one that differs from the first is refused."""
    rows = pl.concat(frame.with_columns(pl.lit(n).alias(FILE)) for n, (_, frame) in enumerate(files))
    # Keys whose hashes all differ are all different, which is much quicker to see.
    if rows.select(key).hash_rows().n_unique() == rows.height:
        return rows.drop(FILE)

    is_first = rows.select(pl.struct(key).is_first_distinct()).to_series()
    values = [name for name in rows.columns if name not in (*key, LINE, FILE)]
    pairs = rows.filter(~is_first).join(rows.filter(is_first), key, suffix="_first", nulls_equal=True)
    differs = pl.any_horizontal(False, *(pl.col(name).ne_missing(pl.col(f"{name}_first")) for name in values))

    def cause(row: Row) -> str:
        first = row[f"{FILE}_first"]
        other = f"line {row[f'{LINE}_first']}" + ("" if first == row[FILE] else f" of {files[first][0].file}")
        what = ", ".join(name.replace("_", " ") for name in key)
        return f"The row conflicts with {other}, which has the same {what} but other values."

    for (number,), conflicts in pairs.filter(differs).sort(FILE, LINE).group_by(FILE, maintain_order=True):
        files[number][0].refuse_rows(conflicts, "", cause)
    return rows.filter(is_first).drop(FILE)
