export const ANALYTICS_PATH = '/api/admin/analytics';

export const ADMIN = { tag: 'Admin', access: 'admin' } as const;
