import { apiKind } from '@/lib/policy/api/read';
import { sections } from '@/lib/policy/document/read';
import { nearest } from '@/lib/policy/findings';
import { isRecord, own, scalarText } from '@/lib/policy/json/values';
import { permissionKeys, roleKeys, sectionKeys, spellingsOf } from '@/lib/policy/resource/keys';
import { ownSettings, settings } from './known-keys';
import type { SourceFile } from './parse-file';
import type { FileKind, TextFile } from './types';
import { flatEntries, intendedKey, isPolicyKey } from './values-keys';

const baseName = (name: string) => name.split(/[\\/]/).at(-1) ?? name;
const NAMED_CONFIG = /^access.?control\b/i;
const NAMED_RULES = /^rules?\.(?:ya?ml|json)$/i;
const NAMED_VALUES = /^values\b/i;
const NAMED_ACCESS = /^policies\.(?:ya?ml|json)$/i;

const holdsAny = (value: unknown, keys: string[]) => isRecord(value) && keys.some((key) => Object.hasOwn(value, key));

const isTest = (value: unknown) =>
  holdsAny(value, ['expect']) || (holdsAny(value, ['name']) && holdsAny(value, ['request', 'tool', 'check']));

/** A file of saved tests is a list of them, or one alone. */
const holdsTests = (value: unknown) => (Array.isArray(value) ? value.some(isTest) : holdsAny(value, ['expect']));

const isRule = (value: unknown) => isRecord(value) && ['ruleType', 'ruleId'].some((key) => scalarText(own(value, key)));

/** The file is one rule, not a map of them. */
export const isLoneRule = ({ value }: SourceFile) => isRule(value) && holdsAny(value, ['ruleId']);

export const hasSections = ({ value }: SourceFile) =>
  isRecord(value) &&
  Object.entries(value).some(([key, part]) => sections.includes(key) || (nearest(key, sections) && !isRule(part)));

function isRuleMap(record: Record<string, unknown>): boolean {
  const bodies = Object.values(record);
  return (
    bodies.some(isRule) ||
    (bodies.length > 0 && bodies.every((body) => holdsAny(body, ['expression', 'conditionLanguage'])))
  );
}

/** In a folder, `enabled: false` alone is more likely another module's, and taking it would turn the policy off. */
function isConfig(file: SourceFile, record: Record<string, unknown>, incidental: boolean): boolean {
  const keys = Object.keys(record).filter((key) => !file.holdsAnchor(key) || settings.includes(key));
  if (keys.some((key) => (incidental ? ownSettings.includes(key) : nearest(key, ownSettings)))) return true;
  if (keys.length === 0 || !keys.every((key) => nearest(key, settings))) return false;
  const modules = Object.values(record).flatMap(
    (value) => (typeof value === 'string' && /^\$\{([\w-]+)\./.exec(value)?.[1]) || [],
  );
  if (modules.length > 0) return modules.some((module) => NAMED_CONFIG.test(module)) || !incidental;
  return !incidental || keys.some((key) => key !== 'enabled');
}

const accessSections = spellingsOf(sectionKeys);
const namedKeys = [...spellingsOf(permissionKeys), ...spellingsOf(roleKeys)];
const accessMarks = [
  'effect',
  'conditions',
  'inherits',
  'permissions',
  'resource_type',
  'allowed_roles',
  'denied_users',
];

/** Many tools' files have a list of `roles` or `resources`, so in a folder its items must look like ours too. */
function isAccess(record: Record<string, unknown>, name: string, incidental: boolean): boolean {
  const keys = Object.keys(record);
  const found = keys.filter((key) => nearest(key, accessSections));
  if (NAMED_ACCESS.test(name) && (found.length > 0 || keys.length === 0)) return true;
  const items = found.flatMap((key) => (Array.isArray(record[key]) ? record[key] : []));
  if (items.some((item) => holdsAny(item, accessMarks))) return true;
  if (keys.length === 0 || found.length < keys.length) return false;
  const isOurs = (item: unknown) =>
    isRecord(item) &&
    (('id' in item && holdsAny(item, ['type', 'roles', 'tags'])) ||
      Object.keys(item).every((key) => namedKeys.includes(key)));
  return !incidental || (keys.every((key) => Array.isArray(record[key])) && items.every(isOurs));
}

/** What a file is, by its content. Its name counts only where the content says too little, as `{}` does. */
export function kindOf(file: SourceFile, incidental: boolean): FileKind {
  const { value } = file;
  const name = baseName(file.name);
  if (holdsTests(value)) return 'tests';
  const api = apiKind(value);
  if (api) return api;
  if (!isRecord(value)) return 'unknown';
  const flatKeys = flatEntries(file).map(([key]) => key);
  const ruleMap = !hasSections(file) && (isLoneRule(file) || isRuleMap(value));
  if (!ruleMap && flatKeys.some(isPolicyKey)) return 'values';
  if (ruleMap || hasSections(file)) return 'rules';
  if (isAccess(value, name, incidental)) return 'access';
  if (isConfig(file, value, incidental)) return 'config';
  if (flatKeys.some(intendedKey) || Object.keys(value).some((key) => /^[\w-]+\.[\w.-]+$/.test(key))) return 'values';
  const isEmpty = Object.keys(value).length === 0;
  if (NAMED_CONFIG.test(name) && (isEmpty || holdsAny(value, settings))) return 'config';
  if (NAMED_RULES.test(name) && isEmpty) return 'rules';
  return NAMED_VALUES.test(name) ? 'values' : 'unknown';
}

const NOT_DATA = /\.(?:md|mdx|rst|adoc|html?|xml|log|jsonl|ndjson|[cm]?[jt]sx?|java|rs|go|py|sh|diff|patch)$/i;
const POLICY_KEY = new RegExp(
  `(?:^|[\\s{,"'.])(?:${[...sections, ...ownSettings].join('|')}|req-acc|res-fil|ruleType|resource_rules|allowed_roles|denied_users|access-control\\.\\w+)["']?[ \\t]*:` +
    `|(?:^|[{,])[ \\t]*["']?(?:(?:openapi|swagger)["']?[ \\t]*:[ \\t]*["']?\\d|inputSchema["']?:)|"expect"[ \\t]*:|^[ \\t-]*expect:|^action:|\\beffect["']?:[ \\t"']*(?:allow|deny)\\b`,
  'm',
);

/** Whether a file that cannot be read may be meant as part of a policy, so that passing over it would lose something. */
export function resemblesPolicy({ name, content }: TextFile): boolean {
  const base = baseName(name);
  if (NOT_DATA.test(base)) return false;
  const named =
    /\.(?:ya?ml|json)$/i.test(base) &&
    [NAMED_CONFIG, NAMED_RULES, NAMED_VALUES, NAMED_ACCESS].some((usual) => usual.test(base));
  return named || POLICY_KEY.test(content.replaceAll('\0', ''));
}
