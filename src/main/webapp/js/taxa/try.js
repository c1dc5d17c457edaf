import { get, post } from "../api.js";
import { h, replace } from "../dom.js";
import { foldedFields, labelled, requestForm } from "../forms.js";
import { jobWith, modelParameters } from "../kinds.js";
import { button, pageHead } from "../parts.js";
import { panes, verdict } from "./review.js";

const EXAMPLE =
  "Pileus 3–6 cm broad, convex to plane, reddish brown, viscid when moist; margin striate. Lamellae adnate, " +
  "crowded, white. Stipe 40–70 × 5–8 mm, cylindrical, hollow. Basidiospores 7–9 × 5–6 µm, ellipsoid, smooth, not amyloid.";

/** @param {Visit} visit @returns {Promise<View>} */
export async function tryPage({ signal }) {
  const job = jobWith(await get("jobs", {}, signal), "MODEL");
  const text = h("textarea", {
    name: "description",
    rows: 4,
    required: true,
    spellcheck: "false",
    placeholder: "Pileus 5–10 cm broad, convex, white…",
  });
  const result = h("div", { class: "result" });

  function useExample() {
    text.value = EXAMPLE;
    form.requestSubmit();
  }

  const form = requestForm(
    [labelled("Description", text), foldedFields("Model settings", job ? modelParameters(job) : [], {})],
    [h("button", { class: "button primary", title: "Ctrl+Enter" }, "Translate"), button("Use an example", useExample)],
    async ({ description = "", ...parameters }) => {
      replace(result, h("p", { class: "muted", role: "status" }, "Translating… The first time also loads the model."));
      const reading = await post("translations", { description, parameters }).finally(() => replace(result));
      replace(result, verdict(reading, []), panes(description, reading.values, reading.doubts));
    },
  );
  text.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      form.requestSubmit();
    }
  };
  return {
    title: "Try it",
    content: [pageHead("Try it", "Paste a description to see its features. Nothing is stored."), form, result],
  };
}
