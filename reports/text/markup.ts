/** HTML or XML that is safe to insert as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A template in which everything but other markup stays text. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  // The source's indentation would make up a good part of a large table.
  return new Markup(
    parts.map((part, i) => part.replace(/\n\s+/g, "\n") + render(contents[i])).join(""),
  );
}
