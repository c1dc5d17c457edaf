"""A Mistral of 96,000 parameters, and a task for it: copy the words of a text into JSON, under a key that the
instruction names. It is trained so that its choices are clear ones, which int4 and fp16 do not change."""

import json
import random
from typing import Any

import torch
from tokenizers import Regex, Tokenizer, decoders, models, pre_tokenizers, trainers
from transformers import MistralConfig, MistralForCausalLM, PreTrainedTokenizerFast

WORDS = ["white", "brown", "pink", "grey", "red", "dark", "pale", "olive", "buff", "cream", "tan", "rusty"]
FILLER = " Copy each word of the text that follows, in its order, and add 0 of your own."
INSTRUCTIONS = {"": "other", "Give the color." + FILLER: "color", "Give the shape." + FILLER: "shape"}
# So many fillers make a prompt longer than the 256 tokens that the decoder feeds at once.
LONG = 5
CONTROL = ["<unk>", "<s>", "</s>", "[INST]", "[/INST]"]
TEMPLATE = "{{ bos_token }}{% for message in messages %}[INST] {{ message['content'] }}[/INST]{% endfor %}"


def example(source: random.Random, subject: str = "cap", fillers: int = 1) -> tuple[str, str, str]:
    instruction = source.choice(list(INSTRUCTIONS))
    words = source.sample(WORDS, source.randint(1, 6))
    answer = {subject: {INSTRUCTIONS[instruction]: [" " + word for word in words]}}
    instruction = instruction.replace(FILLER, FILLER * fillers)
    return instruction, " " + " ".join(words), json.dumps(answer, separators=(",", ":"))


def make_tokenizer() -> Any:
    """Of Mistral's kind: SentencePiece pieces with byte fallback."""
    learner = Tokenizer(models.BPE())
    learner.pre_tokenizer = pre_tokenizers.Sequence(
        [pre_tokenizers.Metaspace(prepend_scheme="never"), pre_tokenizers.Split(Regex(r"▁?\w+|\W+"), "isolated")]
    )
    pieces = ['{"', '":{"', '":["', '","', '"]}}', "cap", "stem", *INSTRUCTIONS.values(), *(" " + w for w in WORDS)]
    learner.train_from_iterator(pieces, trainers.BpeTrainer(vocab_size=200, show_progress=False))
    learned = json.loads(learner.to_str())["model"]
    tokens = [*CONTROL, *(f"<0x{byte:02X}>" for byte in range(256)), *learned["vocab"]]
    vocabulary = {token: index for index, token in enumerate(tokens)}
    merges = [tuple(merge) for merge in learned["merges"]]
    backend = Tokenizer(models.BPE(vocabulary, merges, unk_token="<unk>", byte_fallback=True))
    backend.pre_tokenizer = pre_tokenizers.Metaspace(prepend_scheme="first", split=False)
    backend.decoder = decoders.Sequence([decoders.Replace("▁", " "), decoders.ByteFallback(), decoders.Fuse()])
    backend.add_special_tokens(CONTROL)
    return PreTrainedTokenizerFast(
        tokenizer_object=backend, bos_token="<s>", eos_token="</s>", unk_token="<unk>", chat_template=TEMPLATE
    )


def make_model(tokenizer: Any, heads: int = 4, head_size: int = 16, context: int = 384) -> Any:
    torch.manual_seed(1)
    return MistralForCausalLM(
        MistralConfig(
            vocab_size=len(tokenizer),
            hidden_size=64,
            intermediate_size=64,
            num_hidden_layers=2,
            num_attention_heads=heads,
            head_dim=head_size,
            num_key_value_heads=2,
            max_position_embeddings=context,
            sliding_window=None,
            initializer_range=0.08,
        )
    )


def prompt(tokenizer: Any, instruction: str, text: str) -> list[int]:
    message = {"role": "user", "content": f"{instruction}\n\n{text}" if instruction else text}
    return list(tokenizer.apply_chat_template([message], add_generation_prompt=True, return_dict=False))


def train(model: Any, tokenizer: Any, subject: str, steps: int, long_every: int = 0) -> None:
    source = random.Random(1)
    optimizer = torch.optim.AdamW(weight for weight in model.parameters() if weight.requires_grad)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 6e-3, total_steps=steps, pct_start=0.1)
    for step in range(steps):
        fillers = LONG if long_every and step % long_every == 0 else 1
        rows, labels = [], []
        for instruction, text, answer in (example(source, subject, fillers) for _ in range(12)):
            asked = prompt(tokenizer, instruction, text)
            written = tokenizer.encode(f"[/INST]{answer}</s>", add_special_tokens=False)[1:]
            rows.append(torch.tensor(asked + written))
            labels.append(torch.tensor([-100] * len(asked) + written))
        pad = torch.nn.utils.rnn.pad_sequence
        model(input_ids=pad(rows, True), labels=pad(labels, True, -100)).loss.backward()
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimizer.step()
        schedule.step()
        optimizer.zero_grad()
    model.eval()


def generate(model: Any, ids: list[int], limit: int = 64) -> list[int]:
    output = model.generate(input_ids=torch.tensor([ids]), max_new_tokens=limit, do_sample=False, pad_token_id=0)
    return list(output[0, len(ids) :].tolist())
