/** A node of well-known text, as in UNIT["metre",1]. proj4 keeps its own tree to itself. */
export interface WktNode {
  readonly keyword: string;
  /** Its names and numbers, as text. */
  readonly values: string[];
  readonly children: WktNode[];
  text: string;
}

const MOST_DEPTH = 20;

/** The outermost nodes: Esri writes a vertical system after the horizontal one, not within it. */
export function parseWkt(text: string): WktNode[] {
  const top: WktNode = { keyword: '', values: [], children: [], text };
  const open = [{ node: top, start: 0 }];
  for (const token of text.matchAll(/"((?:[^"]|"")*)"|([^\s,"[\]()]+)(\s*[[(])?|[\])]/g)) {
    const [, name, word, opens]: (string | undefined)[] = token;
    const { node, start } = open[open.length - 1];
    if (word && opens) {
      const child: WktNode = { keyword: word.toUpperCase(), values: [], children: [], text: '' };
      node.children.push(child);
      if (open.push({ node: child, start: token.index }) > MOST_DEPTH) return [];
    } else if ((name ?? word) !== undefined) node.values.push(name ?? word ?? '');
    else if (open.length > 1) {
      node.text = text.slice(start, token.index + 1);
      open.pop();
    }
  }
  return open.length === 1 ? top.children : [];
}

/** Every node of some kinds, at any depth, the outer ones first. */
export function nodesOf(nodes: readonly WktNode[], keyword: RegExp): WktNode[] {
  return nodes.flatMap((node) => [
    ...(keyword.test(node.keyword) ? [node] : []),
    ...nodesOf(node.children, keyword),
  ]);
}

export function epsgCodeOf({ children }: WktNode): number | undefined {
  const id = children.find(
    ({ keyword, values }) => /^(AUTHORITY|ID)$/.test(keyword) && /^EPSG$/i.test(values[0]),
  );
  return id && Number(id.values[1]);
}
