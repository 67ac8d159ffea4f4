"""Writes this folder's files, all with the same invented prices, by writers other than ours."""

import datetime
import decimal
import sys

DAYS = [datetime.date(2024, 3, day) for day in (13, 14, 15)]
PRICES = {"AAA": [10.5, None, 12.1], "Ünï": [1200, 1210.25, 1190]}


def parquet():
    import pandas
    import polars
    import pyarrow
    import pyarrow.parquet

    wide = pandas.DataFrame(PRICES, pandas.DatetimeIndex(DAYS))
    wide.tz_localize("Asia/Tokyo").to_parquet("pandas-tokyo-snappy.parquet")
    wide.astype("float32").to_parquet("pandas-float-gzip.parquet", compression="gzip")
    pandas.concat({"Close": wide, "Adj Close": wide, "Volume": wide * 3}, axis=1).to_parquet(
        "pandas-two-levels.parquet", compression=None)
    polars.DataFrame({"date": DAYS, **PRICES}, strict=False).unpivot(
        index="date", variable_name="ticker", value_name="close").write_parquet(
        "polars-long-zstd.parquet")
    exact = {name: pyarrow.array([each and decimal.Decimal(str(each)) for each in prices],
                                 pyarrow.decimal128(12, 2)) for name, prices in PRICES.items()}
    pyarrow.parquet.write_table(
        pyarrow.table({**exact, "day": pyarrow.array(wide.index)}),
        "arrow-decimal-int96-lz4.parquet", compression="lz4", row_group_size=2,
        use_deprecated_int96_timestamps=True, data_page_version="2.0")
    pyarrow.parquet.write_table(pyarrow.table({"date": DAYS, **PRICES}), "refused-brotli.parquet",
                                compression="brotli")


def xls():
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Prices")
    for row, day in enumerate(DAYS):
        sheet.write(row + 2, 0, day, xlwt.easyxf(num_format_str="DD.MM.YYYY"))
    for column, (name, prices) in enumerate(PRICES.items()):
        for row, cell in enumerate([name, *prices]):
            sheet.write(row + 1, column + 1, cell)
    weights = book.add_sheet("Weights")
    for row, (name, weight) in enumerate([("AAA", 0.125), ("BBB", 0.875)]):
        weights.write(row, 0, name)
        weights.write(row, 1, weight, xlwt.easyxf(num_format_str="0.0%"))
    book.save("xlwt.xls")


{"parquet": parquet, "xls": xls}[sys.argv[1]]()
