import { EdgeCollector, type Format, refuseSeveral } from "./format.ts";
import type { Source } from "./source.ts";

/** An object's value for the first of these keys that it has, in any letter case. */
function field(value: unknown, ...keys: string[]): unknown {
  if (typeof value !== "object" || value === null) return undefined;
  const own = Object.keys(value);
  const [key] = keys.flatMap((wanted) => own.find((key) => key.toLowerCase() === wanted) ?? []);
  return key === undefined ? undefined : (value as Record<string, unknown>)[key];
}

/** networkx writes a tuple as a list, and d3 puts the node itself at a link's end. */
function idOf(value: unknown, depth = 0): string | undefined {
  if (value === undefined || value === null || depth > 8) return undefined;
  if (Array.isArray(value)) return `[${value.map((part) => idOf(part, depth + 1)).join(", ")}]`;
  return typeof value === "object"
    ? idOf(field(value, "id", "key", "name", "label"), depth + 1)
    : String(value);
}

/** JSON has no comments, but people put some above it. */
const LEADING_COMMENTS = /^(\s*(\/\/|#).*\n)+/;

function parsed(source: Source): unknown {
  try {
    return JSON.parse(source.text.replace(LEADING_COMMENTS, (lines) => lines.replace(/./g, " ")));
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(String(error))?.[1] ?? NaN);
    if (/after JSON/.test(String(error)) && source.text[offset] === "{") {
      refuseSeveral(source, source.lineAt(offset));
    }
    return source.fail(
      offset >= 0 ? source.lineAt(offset) : undefined,
      "this is not valid JSON, or is cut short",
    );
  }
}

/** Node-link JSON, as networkx, d3 and Gephi write it. */
export const nodeLink: Format = {
  matches: ({ text }) =>
    /^\s*(\{\s*"|\[\s*[[{])/.test(text.slice(0, 20_000).replace(LEADING_COMMENTS, "")),

  read(source: Source): EdgeCollector {
    const whole = parsed(source), listed = field(whole, "graphs") ?? whole;
    if (Array.isArray(listed) && field(listed[1], "nodes")) refuseSeveral(source);
    const graph = Array.isArray(listed) ? listed[0] : listed, found = new EdgeCollector(source);
    const nodes = field(graph, "nodes"), links = field(graph, "links", "edges");
    if (!Array.isArray(nodes) || !Array.isArray(links)) {
      source.fail(
        undefined,
        'this JSON is no node-link graph, which has the lists "nodes" and "links" or "edges"',
      );
    }
    if (field(graph, "links") && field(graph, "edges")) {
      source.warn(undefined, 'the edges are read from "links", and "edges" is left out');
    }
    const ids = nodes.map((node, i) => idOf(node) ?? String(i));
    for (const id of ids) found.node(undefined, id);
    const ends = links.map((link) => [field(link, "source", "from"), field(link, "target", "to")]);
    // d3's links count the nodes from 0, where those have names and no ids.
    const byPosition =
      ends.every((pair) => pair.every((end) => typeof end === "number" && end in ids)) &&
      (nodes.every((node) => typeof node === "object" && field(node, "id", "key") === undefined) ||
        !ends.some((pair) => pair.some((end) => found.has(String(end)))));
    for (const pair of ends) {
      const [tail, head] = pair.map((end) => byPosition ? ids[end as number] : idOf(end));
      found.link(undefined, tail, head);
    }
    found.directed = field(graph, "directed") === true;
    found.symmetric = field(graph, "directed") === false;
    return found.checkNodes();
  },
};
