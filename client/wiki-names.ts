interface Named {
  /** The folder's URI. */
  readonly root: string;
  readonly name: string;
}

/** Page folders are often called alike. Those that are get as much of their path as tells them apart. */
export function withDistinctNames<Wiki extends Named>(wikis: readonly Wiki[]): Wiki[] {
  const ending = ({ root }: Named, depth: number): string => root.split('/').slice(-depth).join('/');
  return wikis.map((wiki) => {
    const namesakes = wikis.filter(({ root, name }) => name === wiki.name && root !== wiki.root);
    let depth = 1;
    while (namesakes.some((other) => ending(other, depth) === ending(wiki, depth))) depth++;
    return depth === 1 ? wiki : { ...wiki, name: decodeURIComponent(ending(wiki, depth)) };
  });
}
