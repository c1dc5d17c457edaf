"""Reads what ExportIT has exported, with libraries that share no code with ours. Run it after `mvn verify`."""

import json
import re
from pathlib import Path
from typing import Any

from dwca.read import DwCAReader
from openpyxl import load_workbook

EXPORTS = Path(__file__).resolve().parents[3] / "target" / "exports"
DWC = "http://rs.tdwg.org/dwc/terms/"
DESCRIPTION = "http://purl.org/dc/terms/description"


def traits() -> list[dict[str, Any]]:
    return [json.loads(line) for line in (EXPORTS / "traits.jsonl").read_text(encoding="utf-8").splitlines()]


def facts(taxon: Any) -> list[dict[str, str]]:
    return [row.data for row in taxon.extensions if row.rowtype == DWC + "MeasurementOrFact"]


def test_the_archive_has_a_fact_for_each_value_with_its_words_and_source() -> None:
    count = 0
    with DwCAReader(str(EXPORTS / "traits.zip")) as archive:
        assert archive.descriptor.core.type == DWC + "Taxon"
        assert archive.metadata.find("dataset/title").text == "traits"
        assert not any(archive.orphaned_extension_rows().values())
        for taxon in archive:
            (text,) = [row.data[DESCRIPTION] for row in taxon.extensions if DESCRIPTION in row.data]
            for fact in facts(taxon):
                remarks = re.fullmatch(
                    r"“(.+)” \(characters (\d+)-(\d+)\).* Source: (.+)", fact[DWC + "measurementRemarks"]
                )
                assert remarks
                assert text[int(remarks[2]) : int(remarks[3])] == remarks[1]
                assert remarks[4] == taxon.data[DWC + "nameAccordingTo"]
                count += 1
    assert count == len(traits()) > 0


def test_the_matrix_as_an_archive_has_standard_values() -> None:
    with DwCAReader(str(EXPORTS / "matrix.zip")) as archive:
        (taxon,) = [row for row in archive if row.data[DWC + "scientificName"] == "Fictomyces albus Roe"]
        values = {fact[DWC + "measurementType"]: fact[DWC + "measurementValue"] for fact in facts(taxon)}
    assert (
        values.items()
        >= {"basidiospore length": "7-9", "pileus color": "brown", "basidiospore amyloid": "false"}.items()
    )


def test_the_workbook_holds_the_same_cells_as_json_lines() -> None:
    header, *rows = load_workbook(EXPORTS / "traits.xlsx")["table"].values
    assert [dict(zip(header, row, strict=True)) for row in rows] == traits()
