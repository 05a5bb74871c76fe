import { quote } from "../input_error.ts";
import { EdgeCollector, type Format, MAX_NESTING, refuseSeveral } from "./format.ts";
import type { Source } from "./source.ts";

const TOKEN = /#.*|"[^"]*"?|[[\]]|[^\s"[\]]+/g;
const ENTITIES: Record<string, string> = { amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" };

function unquoted(token: string): string {
  if (!token.startsWith('"')) return token;
  return token.slice(1, -1).replace(
    /&(?:#(x?)([\da-f]{1,6})|(amp|quot|lt|gt|apos));/gi,
    (whole, hex, digits, name) => {
      const code = parseInt(digits, hex ? 16 : 10);
      return name
        ? ENTITIES[name.toLowerCase()]
        : code <= 0x10ffff
        ? String.fromCodePoint(code)
        : whole;
    },
  );
}

/** GML: keys with values, where a value may be a list of those in brackets. */
export const gml: Format = {
  matches: (source) =>
    /^(\s*(#|creator\b|version\b).*\n)*\s*graph\s*\[/i.test(
      source.head(20).map(({ text }) => text.slice(0, 200)).join("\n"),
    ),

  read(source: Source): EdgeCollector {
    const found = new EdgeCollector(source), path: string[] = [];
    let key: string | undefined, values = new Map<string, string>(), start = 0, graphs = 0;
    for (const { 0: token, index } of source.text.matchAll(TOKEN)) {
      const fail = (cause: string): never => source.fail(source.lineAt(index), cause);
      if (token.startsWith("#")) continue;
      if (key === undefined && token === "]") {
        const kind = path.pop() ?? fail("this bracket closes nothing");
        if (path.length !== 1 || path[0] !== "graph") continue;
        const line = source.lineAt(start), label = values.get("label") ?? values.get("name");
        if (kind === "edge") found.link(line, values.get("source"), values.get("target"));
        if (kind !== "node") continue;
        const v = found.node(line, values.get("id"));
        if (label !== undefined) found.labels.set(v, label);
      } else if (key === undefined) {
        key = /^[a-z_]\w*$/i.test(token)
          ? token.toLowerCase()
          : fail(`a key must stand here, not ${quote(token)}`);
      } else {
        if (token === "]" || /^"([^"]*)?$/.test(token)) {
          fail(`the key ${quote(key)} has no whole value`);
        }
        if (token === "[") {
          if (key === "graph" && path.length === 0 && graphs++ > 0) {
            refuseSeveral(source, source.lineAt(index));
          }
          if (path.length === 1) [values, start] = [new Map(), index];
          if (path.push(key) > MAX_NESTING) {
            fail(`the lists are nested more than ${MAX_NESTING} deep`);
          }
        } else if (path.length === 2) values.set(key, unquoted(token));
        else if (path.length === 1 && key === "directed") found.directed = unquoted(token) !== "0";
        key = undefined;
      }
    }
    if (path.length > 0 || key !== undefined) {
      source.fail(undefined, "a list is never closed, so the file seems cut short");
    }
    if (graphs === 0) source.fail(undefined, 'GML needs a list with the key "graph"');
    found.symmetric = !found.directed;
    return found.checkNodes();
  },
};
