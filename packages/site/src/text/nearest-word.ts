/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Letters and digits alone, in lower case without accents, so that `Height (m)` and `height_m` are one name. */
export function bareName(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The known word that this is most likely a misspelling of: a small edit away, or a longer or shorter form of it. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const bare = bareName(word).slice(0, 40);
  const slips = known
    .map((candidate) => {
      const other = bareName(candidate);
      const shorter = Math.min(bare.length, other.length);
      const edits = editDistance(bare, other);
      const related = shorter >= 3 && (bare.startsWith(other) || other.startsWith(bare));
      return { candidate, edits, likely: related || edits <= (shorter > 5 ? 2 : 1) };
    })
    .filter(({ likely }) => likely);
  return slips.sort((a, b) => a.edits - b.edits)[0]?.candidate;
}
