/** VS Code writes `file:///c%3A/a.gcl` where other programs write `file:///C:/a.gcl`, and a host's name has no case. */
function canonical(uri: string): string {
  return decodeURIComponent(uri).replace(/^file:\/\/[^/]*(\/[a-z]:)?/i, (start) => start.toLowerCase());
}

export function isSameFile(uri: string, other: string): boolean {
  return canonical(uri) === canonical(other);
}
