/**
 * The ranking, which runs in the reader's browser on `ENTRIES` and `SYNONYMS`. A word of the query counts by how rare it
 * is and by where an entry has it. An entry gains most if one of its names, with its receiver, explains the whole query.
 */
export const rankingScript = (): string => String.raw`
const MOST_RESULTS = 50;
const MOST_WORDS = 16;
// What a word is worth in each place.
const WORTH = { name: 1, otherName: 0.8, receiver: 0.7, summary: 0.55, prose: 0.4, code: 0.15, receiverSummary: 0.2 };
// How near a word is to the one that was typed.
const NEARNESS = { synonym: 0.8, completion: 0.7, typo: 0.65, part: 0.45 };
// These tell one name from another, as in sort_by, but say little by themselves.
const FILLERS = new Set(wordsOf("a an the of to in into on at by for from with and or is are be it its if as that this " +
  "all n how do does i can my me what which whether check get use using method way ruby myst"));

// Only both sides of a comparison see a stem, so it need not be a word.
function stem(word) {
  if (word.length < 4) return word;
  const singular = word.replace(/ies$/, "y").replace(/(?<![su])s$/, "");
  const root = singular.replace(/(?<=[aeiouy].*)(?<=...)(?<!e)(ing|ed)$/, "");
  return (root === singular ? root : root.replace(/(?<=..)([^lsfz])\1$/, "$1")).replace(/(?<=...)e$/, "");
}

// Names fall into their words. An operator is a word if it stands alone, or after a receiver as in List#<<.
function wordsOf(text = "") {
  const spaced = text.replace(/['\u2019]s?(?!\w)/g, "").replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ").toLowerCase();
  return (spaced.match(/[\p{L}\p{N}\p{M}]+|(?<=^|[\s#.])(?:[-+*/%<>=!~&|^:[\]]+|\.\.)(?=\s|$)/gu) ?? []).map(stem);
}

function worthByWord(...places) {
  const worths = new Map();
  for (const [text, worth] of places) {
    for (const word of wordsOf(text)) if (worth > (worths.get(word) ?? 0)) worths.set(word, worth);
  }
  return worths;
}

function prepare() {
  const frequencies = new Map();
  const records = ENTRIES.map((entry) => {
    const { name, fullName, otherNames = [], summary, prose, code } = entry;
    const others = otherNames.join(" ");
    const words = worthByWord(
      [name, WORTH.name], [others, WORTH.otherName], [summary, WORTH.summary], [prose, WORTH.prose], [code, WORTH.code]);
    for (const word of words.keys()) frequencies.set(word, (frequencies.get(word) ?? 0) + 1);
    const names = [name, ...otherNames].map((text, at) => ({ words: wordsOf(text), worth: at === 0 ? 1 : 0.92 }));
    const asReceiver = entry.isContainer &&
      worthByWord([fullName, WORTH.receiver], [others, WORTH.receiver * 0.88], [summary, WORTH.receiverSummary]);
    return { entry, words, names, asReceiver };
  });
  const typeWords = new Set(ENTRIES.filter(({ isContainer }) => isContainer).map(({ name }) => wordsOf(name).join(" ")));
  return { records, frequencies, typeWords, synonyms: SYNONYMS.map((row) => row.map(stem)) };
}

// True if one letter is added, dropped or changed, or two have changed places.
function isTypo(one, other) {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const endsAlike = (skip, otherSkip) => one.slice(at + skip) === other.slice(at + otherSkip);
  const isSwap = one[at] === other[at + 1] && one[at + 1] === other[at] && endsAlike(2, 2);
  return isSwap || endsAlike(1, 1) || endsAlike(1, 0) || endsAlike(0, 1);
}

// A word of the query, with all the words that may stand for it.
function termOf(word, isLast, { records, frequencies, typeWords, synonyms }) {
  const nearness = new Map([[word, 1]]);
  const add = (other, value) => nearness.set(other, Math.max(value, nearness.get(other) ?? 0));
  for (const row of synonyms) if (row.includes(word)) for (const other of row) add(other, NEARNESS.synonym);
  // "first 3" asks for the same as "first n".
  const isNumber = /^\d+$/.test(word);
  if (isNumber) add("n", 1);
  const namesType = [...nearness.keys()].some((other) => typeWords.has(other));
  const isKnown = [...nearness.keys()].some((other) => frequencies.has(other));
  for (const other of frequencies.keys()) {
    if (other.startsWith(word) && (isLast || !isKnown)) add(other, isKnown ? NEARNESS.part : NEARNESS.completion);
    if (isKnown || word.length < 4) continue;
    if (isTypo(word, other) || (other.length > 3 && word.startsWith(other) && word.length - other.length < 4)) add(other, NEARNESS.typo);
    else if (other.includes(word)) add(other, NEARNESS.part);
  }
  const isFound = [...nearness.keys()].some((other) => frequencies.has(other));
  const rarity = Math.log(2 + records.length / (3 + (frequencies.get(word) ?? 0)));
  return { nearness, namesType, weight: FILLERS.has(word) ? 0.2 : isFound && !isNumber ? rarity : rarity / 3 };
}

// A word that nothing has may be two, as in startswith.
function apart(word, { frequencies }) {
  for (let at = word.length - 2; at > 1 && !frequencies.has(word); at--) {
    const halves = [stem(word.slice(0, at)), word.slice(at)];
    if (word.length > 5 && halves.every((half) => frequencies.has(half))) return halves;
  }
  return [word];
}

function worthOf({ nearness }, words) {
  let best = 0;
  if (nearness.size < words.size) for (const [word, near] of nearness) best = Math.max(best, near * (words.get(word) ?? 0));
  else for (const [word, worth] of words) best = Math.max(best, worth * (nearness.get(word) ?? 0));
  return best;
}

// How fully the query spells a name, and how near each of its terms is to a word of that.
function matchName({ words, worth }, terms) {
  const nearness = terms.map(() => 0);
  let [found, wanted, previous, isInOrder] = [0, 0, undefined, true];
  for (const word of words) {
    const values = terms.map((term, at) => (nearness[at] > 0 ? 0 : (term.nearness.get(word) ?? 0)));
    const best = Math.max(...values);
    const at = values[previous + 1] === best ? previous + 1 : values.indexOf(best);
    const share = FILLERS.has(word) ? 0.15 : 1;
    wanted += share;
    if (best === 0) continue;
    found += share;
    nearness[at] = best;
    isInOrder &&= previous === undefined || at === previous + 1;
    previous = at;
  }
  return { nearness, isFiller: found < 1, fit: found === 0 ? 0 : worth * (found / wanted) ** 3 * (isInOrder ? 1 : 0.82) };
}

function scoreOf(own, received, matches, terms) {
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  const mean = (valueAt) => terms.reduce((sum, { weight }, at) => sum + weight * valueAt(at), 0) / total;
  const worthAt = (at) => Math.max(own[at], received[at]) + 0.2 * Math.min(own[at], received[at]);
  const explained = matches.map(({ nearness, isFiller, fit }) => {
    const named = mean((at) => nearness[at]);
    const withReceiver = mean((at) => nearness[at] || (received[at] > WORTH.receiverSummary ? received[at] / WORTH.receiver : 0));
    // Whoever names a type seldom wants the method of another, even if its text mentions that type.
    const isElsewhere = terms.some(({ namesType }, at) => namesType && nearness[at] === 0 && received[at] <= WORTH.receiverSummary);
    // A name such as is_a? explains little of a longer query.
    return fit * withReceiver * (isFiller ? named : 1) * (isElsewhere ? 0.8 : 1);
  });
  const coverage = mean((at) => Math.min(1, worthAt(at) / WORTH.prose * 1.5));
  return (mean(worthAt) + Math.max(0, ...explained)) * coverage;
}

// Words lose their case and signs, so the very spelling counts apart. Few people type a type's capital.
function spellingBonus({ name, fullName, isContainer, otherNames = [] }, query) {
  const isQuery = (text) => text === query || (isContainer && text.toLowerCase() === query.toLowerCase());
  if (name === query || fullName === query || fullName.endsWith("." + query)) return 1;
  if (isQuery(name)) return 1.03;
  if (otherNames.some(isQuery)) return 0.3;
  // In Kernel#system, the receiver may be Ruby's.
  const [, receiver, method] = /^([A-Z][\w:]*)[#.](\S+)$/.exec(query) ?? [];
  if (method === "new" && isContainer && [name, ...otherNames].includes(receiver)) return 1;
  if (name === method || otherNames.includes(method)) return 0.45;
  return query.split(/[\s#.]/).includes(name) ? 0.04 : 0;
}

let prepared;

// The best entries first. Each comes with the heir through which it was found, if the query names one.
function findEntries(query) {
  prepared ??= prepare();
  const { records } = prepared;
  const words = wordsOf(query).slice(0, MOST_WORDS).flatMap((word) => apart(word, prepared));
  const terms = words.map((word, at) => termOf(word, at === words.length - 1, prepared));
  const inReceiver = records.map(({ asReceiver }) => asReceiver && terms.map((term) => worthOf(term, asReceiver)));
  const nowhere = terms.map(() => 0);
  const results = records.flatMap(({ entry, words, names }) => {
    const own = terms.map((term) => worthOf(term, words));
    const { owner, heirs = [], weight } = entry;
    const spelling = spellingBonus(entry, query);
    if (spelling === 0 && !own.some(Boolean) && !inReceiver[owner]?.some(Boolean)) return [];
    const matches = names.map((name) => matchName(name, terms));
    let best = { entry, score: scoreOf(own, inReceiver[owner] ?? nowhere, matches, terms) * weight };
    for (const heir of heirs.filter((heir) => inReceiver[heir].some((worth) => worth > WORTH.receiverSummary))) {
      // What a type has of its own comes before what it inherits.
      const score = scoreOf(own, inReceiver[heir], matches, terms) * ENTRIES[heir].weight * 0.97;
      if (score > best.score) best = { entry, score, heir: ENTRIES[heir] };
    }
    return [{ ...best, score: (best.score || 0) + spelling }];
  });
  results.sort((one, other) => other.score - one.score);
  return results.filter(({ score }) => score > results[0].score / 12).slice(0, MOST_RESULTS);
}
`;
