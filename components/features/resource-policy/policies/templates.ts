import { Clock, type LucideIcon, Network, UserCheck } from 'lucide-react';
import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';

interface Template {
  id: string;
  title: string;
  text: string;
  icon: LucideIcon;
  policy: Partial<FieldsOf<'policy'>>;
}

export const templates: Template[] = [
  {
    id: 'owner',
    title: 'Owner rule',
    text: 'People may read and change what they own.',
    icon: UserCheck,
    policy: {
      name: 'owner-access',
      description: 'Owners may work on their own resources.',
      effect: 'allow',
      actions: ['read', 'update', 'delete'],
      conditions: ['resource.owner_email == subject.email'],
    },
  },
  {
    id: 'hours',
    title: 'Business hours',
    text: 'Tagged subjects are denied at night and at weekends.',
    icon: Clock,
    policy: {
      name: 'business-hours',
      description: 'Subjects tagged restricted-hours work on weekdays, from 09:00 to 17:00.',
      effect: 'deny',
      message: 'Outside business hours',
      conditions: [
        'context.hour < 9 OR context.hour >= 17 OR context.weekday IN [0, 6]',
        'subject.has_tag("restricted-hours")',
      ],
    },
  },
  {
    id: 'addresses',
    title: 'Address allowlist',
    text: 'Everyone outside your ranges is denied. As a deny, it grants nothing.',
    icon: Network,
    policy: {
      name: 'address-allowlist',
      description: 'Only our own networks may call.',
      effect: 'deny',
      message: 'Not from this network',
      conditions: ['NOT (context.ip IN policy.allowed_cidrs)'],
      properties: [{ name: 'allowed_cidrs', json: '["10.0.0.0/8"]' }],
    },
  },
];
