"""Exports a Hugging Face model, a folder or a GGUF file to the ONNX folder that taxabatch loads."""

import os

# ONNX Runtime and the hub's client read these once, when they are imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
