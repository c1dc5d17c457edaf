"""The four transforming routes of the ICU protocol on ICU4C, with compiled transliterators cached."""

from functools import cache

import icu
from fastapi import FastAPI
from pydantic import BaseModel, Field

app = FastAPI()


class Batch(BaseModel):
    texts: list[str] = Field(min_length=1, max_length=1000)
    transform_id: str = ""
    reverse: bool = False
    transform_spec: str = ""
    form: str = ""
    operation: str = ""
    locale: str = "en"


class Answer(BaseModel):
    results: list[str]
    count: int


@cache
def transliterator(spec: str, reverse: bool = False) -> icu.Transliterator:
    direction = icu.UTransDirection.REVERSE if reverse else icu.UTransDirection.FORWARD
    if spec.startswith("::"):
        return icu.Transliterator.createFromRules("Rules", spec, direction)
    return icu.Transliterator.createInstance(spec, direction)


def answer(results: list[str]) -> Answer:
    return Answer(results=results, count=len(results))


@app.get("/health")
async def health() -> dict[str, str]:
    return {"status": "healthy", "icu_version": icu.ICU_VERSION}


@app.post("/transliterate")
async def transliterate(batch: Batch) -> Answer:
    return answer(list(map(transliterator(batch.transform_id, batch.reverse).transliterate, batch.texts)))


@app.post("/transform")
async def transform(batch: Batch) -> Answer:
    return answer(list(map(transliterator(batch.transform_spec).transliterate, batch.texts)))


@app.post("/normalize")
async def normalize(batch: Batch) -> Answer:
    return answer(list(map(getattr(icu.Normalizer2, f"get{batch.form}Instance")().normalize, batch.texts)))


@app.post("/case-mapping")
async def map_case(batch: Batch) -> Answer:
    if batch.operation == "fold":
        return answer([str(icu.UnicodeString(text).foldCase()) for text in batch.texts])
    method = getattr(icu.UnicodeString, "to" + batch.operation.title())
    locale = icu.Locale(batch.locale)
    return answer([str(method(icu.UnicodeString(text), locale)) for text in batch.texts])
