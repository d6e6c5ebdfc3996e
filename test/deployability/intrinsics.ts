/** Does what CloudFormation does with a value. `known` holds references as `Id` and attributes as `Id.Name`. */
export function resolve(value, known: Record<string, string>) {
  if (Array.isArray(value)) return value.map((member) => resolve(member, known));
  if (typeof value !== 'object' || value === null) return value;
  const reference = value.Ref ?? value['Fn::GetAtt']?.join('.');
  if (reference) return known[reference] ?? `<${reference}>`;
  if (value['Fn::Join']) return resolve(value['Fn::Join'][1], known).join(value['Fn::Join'][0]);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, resolve(member, known)]));
}
