"""Times a warm call beside the same work in Java. It takes the folder of nse50."""

import logging
import statistics
import sys
import time
import warnings
from pathlib import Path
from typing import Any

import jpype
import pandas as pd

import esscher
from esscher._java import java_class

DATE = "2026-01-21"
ROUNDS = 50


def main(folder: Path) -> None:
    logging.getLogger("esscher").setLevel(logging.ERROR)
    warnings.simplefilter("ignore")
    prices = pd.read_csv(folder / "prices.csv", index_col=0, parse_dates=True)
    vols = pd.read_csv(folder / "vols.csv").query("date == @DATE")

    def our(name: str) -> Any:
        return java_class("org.esscher." + name)

    def path(name: str) -> Any:
        return java_class("java.io.File")(str(folder / name)).toPath()

    silent = dict.fromkeys(["notice", "remark", "understood"], lambda said: None)
    listener = jpype.JProxy(our("io.market.MarketFiles$Listener"), dict=silent)
    files = our("io.market.MarketFiles")(listener)
    market = our("api.Market").of(files.prices(path("prices.csv"))).withRate(0.06)
    market = files.withSmiles(market, path("vols.csv"))
    window = our("Window").endingOn(java_class("java.time.LocalDate").parse(DATE))
    library, request = our("Esscher").load(), our("Request").DEFAULT.withWindow(window)

    calls = [lambda: library.select(market, request),
             lambda: esscher.portfolio(prices, vols, rate=0.06, date=DATE)]
    seconds: list[list[float]] = [[], []]
    for _ in range(2 * ROUNDS):
        for call, times in zip(calls, seconds):
            began = time.perf_counter()
            call()
            times.append(time.perf_counter() - began)
    java, python = (statistics.median(times[ROUNDS:]) for times in seconds)
    print("| The main job on nse50, warm | Java | Python | Ratio |\n|---|---|---|---|")
    print(f"| Median | {1e3 * java:.0f} ms | {1e3 * python:.0f} ms | {python / java:.2f} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
