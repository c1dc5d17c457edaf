"""PyICU behind FastAPI, as the baseline for answers and speed."""
