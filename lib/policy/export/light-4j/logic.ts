/** One of light-4j's condition rows. With `isPath`, its value is another property's path. */
export interface Row {
  path: string;
  operator: string;
  values: string[];
  isPath?: boolean;
}

export type Logic = boolean | Row | { join: 'AND' | 'OR'; parts: Logic[] };

export const row = (path: string, operator: string, values: string[] = []): Row => ({ path, operator, values });

export const escapePattern = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

function joined(join: 'AND' | 'OR', given: Logic[]): Logic {
  const neutral = join === 'AND';
  const parts = given
    .flatMap((part) => (typeof part === 'object' && 'join' in part && part.join === join ? part.parts : [part]))
    .filter((part) => part !== neutral);
  if (parts.includes(!neutral)) return !neutral;
  return parts.length > 1 ? { join, parts } : (parts[0] ?? neutral);
}

export const all = (...parts: Logic[]) => joined('AND', parts);
export const any = (...parts: Logic[]) => joined('OR', parts);

// There is no constant, so "never" is a pair of rows that cannot both hold.
const never = all(row('auditInfo', 'isNull'), row('auditInfo', 'isNotNull'));

/** A rule's `conditions` and `conditionExpression`. */
export function writeLogic(logic: Logic) {
  const conditions: object[] = [];

  function write(part: Logic, nested: boolean): string {
    if (typeof part === 'boolean') return part ? '' : write(never, nested);
    if ('join' in part) {
      const text = part.parts.map((inner) => write(inner, true)).join(` ${part.join} `);
      return nested ? `(${text})` : text;
    }
    const conditionId = `c${conditions.length + 1}`;
    const conditionValues = part.values.map((conditionValue) => ({
      conditionValue,
      ...(part.isPath && { expression: true }),
    }));
    conditions.push({
      conditionId,
      propertyPath: part.path,
      operatorCode: part.operator,
      ...(conditionValues.length > 0 && { conditionValues }),
    });
    return conditionId;
  }

  const conditionExpression = write(logic, false);
  return conditions.length > 0 ? { conditions, conditionExpression } : {};
}
