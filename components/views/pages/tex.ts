import katex, {type KatexOptions} from "katex";

type Tag = (strings: TemplateStringsArray, ...values: readonly unknown[]) => Element | null;

function tagWith(options: KatexOptions = {}): Tag {
  return (strings, ...values) => {
    const host = document.createElement("div");
    katex.render(String.raw(strings, ...values), host, {strict: "ignore", ...options});
    return host.firstElementChild;
  };
}

/** Framework's `tex`, for a formula with live values, in the fonts that the site already has. */
export const tex = Object.assign(tagWith(), {block: tagWith({displayMode: true}), options: tagWith});

// Framework's users write `import tex from "npm:@observablehq/tex"`.
export default tex;
