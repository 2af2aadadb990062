type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
export type Child = Node | string | false | undefined | readonly Child[];

export type MakeElement = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes?: Attributes,
  ...children: Child[]
) => HTMLElementTagNameMap[Tag];

/** Makes elements in a browser's document or linkedom's. Strings become text, never markup. */
export function elementsOf(document: Document): MakeElement {
  return (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
}

/** An element of the page itself. */
export const element: MakeElement = (...args) => elementsOf(document)(...args);

export function svgElement(document: Document, tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element("button", {type: "button", ...attributes}, label);
  made.addEventListener("click", action);
  return made;
}

function filled<E extends Element>(made: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  const append = (child: Child): void => {
    if (Array.isArray(child)) child.forEach(append);
    else if (child) made.append(child as Node | string);
  };
  append(children);
  return made;
}
