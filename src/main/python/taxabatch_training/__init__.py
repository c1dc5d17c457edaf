"""Makes the bundled model: generated descriptions with exact labels, a tokenizer, and training."""
