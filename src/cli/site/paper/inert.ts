/** Text that neither HTML, Markdown nor Framework will act on. */
export function inertText(text: string): string {
  return text.replace(/[&<>"\\`*_[\]$@|~^]/g, entity);
}

/** The same for HTML, whose tags and entities stay. */
export function inertHtml(html: string): string {
  return html.replace(/\s+/g, " ").replace(/[\\`*_[\]$@|~^]/g, entity);
}

function entity(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
