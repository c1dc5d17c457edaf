/**
 * Makes an element. Strings become text nodes, so data never turns into markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} attributes
 * @param {Content[]} content
 */
export function h(tag, attributes = {}, ...content) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      Object.assign(element, { [name]: value });
    } else if (value !== false && value !== undefined) {
      setAttribute(element, name, value === true ? "" : String(value));
    }
  }
  nodes(content).forEach((node) => element.append(node));
  return element;
}

/** The same for a drawing. @param {string} tag @param {Record<string, string | number>} attributes @param {Content[]} content */
export function svg(tag, attributes, ...content) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...nodes(content));
  return element;
}

/** @param {Element} parent @param {Content[]} content */
export function replace(parent, ...content) {
  parent.replaceChildren(...nodes(content));
}

/**
 * Changes only what differs, so that a live page keeps the focus and the selection. Of handlers it carries over
 * `onclick` alone.
 *
 * @param {Element} parent
 * @param {Content[]} content
 */
export function update(parent, ...content) {
  const wanted = nodes(content);
  const present = [...parent.childNodes];
  present.slice(wanted.length).forEach((node) => node.remove());
  wanted.forEach((next, index) => {
    const node = present[index];
    if (!node) {
      parent.append(next);
    } else if (node instanceof HTMLElement && next instanceof HTMLElement && node.tagName === next.tagName) {
      node
        .getAttributeNames()
        .filter((name) => !next.hasAttribute(name))
        .forEach((name) => node.removeAttribute(name));
      [...next.attributes]
        .filter(({ name, value }) => node.getAttribute(name) !== value)
        .forEach(({ name, value }) => setAttribute(node, name, value));
      node.onclick = next.onclick;
      update(node, [...next.childNodes]);
    } else if (!node.isEqualNode(next)) {
      node.replaceWith(next);
    }
  });
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {HTMLElement} element @param {string} name @param {string} value */
function setAttribute(element, name, value) {
  if (name === "style") {
    // The Content-Security-Policy refuses the attribute, and allows the object model.
    element.style.cssText = value;
  } else {
    element.setAttribute(name, value);
  }
}

/** @param {Content} content @returns {Node[]} */
function nodes(content) {
  if (Array.isArray(content)) {
    return content.flatMap(nodes);
  }
  return content ? [typeof content === "string" ? new Text(content) : content] : [];
}
