"""Writes the binary fixtures beside it, with pyarrow and openpyxl. All have the same made-up fixes."""
import struct
from datetime import datetime, timedelta, timezone
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = range(12)
keys = ["Sjøørn" if i < 6 else "Tern" for i in ROWS]
times = [datetime(2026, 1, 31, 12) + timedelta(minutes=i, milliseconds=250) for i in ROWS]
lons = [None if i == 3 else -8.5 + i / 4 for i in ROWS]
lats = [55.25 + i / 8 for i in ROWS]


def parquet(name, columns, **options):
    pq.write_table(pa.table(columns), f"{name}.parquet", row_group_size=8, data_page_size=1, write_batch_size=3,
                   store_schema=False, write_statistics=False, **options)


plain = {"tags": [[1] * i for i in ROWS], "key": keys, "time": times, "lon": lons, "lat": lats}
parquet("snappy", plain, compression="snappy")
parquet("spark", plain, compression="gzip", use_deprecated_int96_timestamps=True)
parquet("nested", {
    "key": keys,
    "date": [time.date() for time in times],
    "time": [time.time() for time in times],
    "position": pa.array([{"lon": lon, "lat": Decimal(lat)} for lon, lat in zip(lons, lats)],
                         pa.struct([("lon", pa.float32()), ("lat", pa.decimal128(9, 4))])),
}, compression="zstd", data_page_version="2.0", use_dictionary=False)
parquet("geo", {
    "key": keys,
    "time": pa.array([time.replace(tzinfo=timezone.utc) for time in times], pa.timestamp("ns", "UTC")),
    "geometry": [lon and struct.pack("<BIdd", 1, 1, lon, lat) for lon, lat in zip(lons, lats)],
}, compression="lz4")

book = openpyxl.Workbook()
book.active.title = "Notes"
book.active.append(["Collars", "of 2026"])
for key in dict.fromkeys(keys):
    sheet = book.create_sheet(key)
    sheet.append(["Fixes"])
    sheet.append(["Date", "Time", "Latitude", "Longitude"])
    for i in ROWS:
        if keys[i] == key:
            sheet.append([times[i].date(), times[i].time(), lats[i], lons[i]])
book.save("sheets.xlsx")

book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.active.append(["key", "time", "lon", "lat"])
for row in zip(keys, times, lons, lats):
    book.active.append(row)
book.save("mac.xlsx")
