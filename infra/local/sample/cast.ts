// All made up: the models, their prices and the people.

export interface Model {
  name: string;
  /** Dollars a token. One model has none, to show how the reports treat that. */
  price?: { prompt_unit_price: string; completion_unit_price: string };
  latencyMs: [number, number];
}

export const MODELS: Model[] = [
  {
    name: 'sage-large',
    price: { prompt_unit_price: '0.000003', completion_unit_price: '0.000015' },
    latencyMs: [1400, 5200],
  },
  {
    name: 'swift-mini',
    price: { prompt_unit_price: '0.0000008', completion_unit_price: '0.000004' },
    latencyMs: [350, 1500],
  },
  {
    name: 'sage-reasoning',
    price: { prompt_unit_price: '0.000005', completion_unit_price: '0.000025' },
    latencyMs: [4000, 14_000],
  },
  { name: 'in-house-7b', latencyMs: [600, 2400] },
];

export const QUESTIONS = [
  { type: 'career', keywords: ['change', 'patience'], text: 'Should I take the job that Maria Lopez offered me?' },
  { type: 'love', keywords: ['trust', 'patience'], text: 'Daniel Okafor wrote from daniel@example.com. Do I reply?' },
  { type: 'wealth', keywords: ['caution', 'timing'], text: 'Is it wise to lend $4,000 to Priya Sharma?' },
  { type: 'health', keywords: ['rest', 'balance'], text: 'I sleep badly. My doctor is on +1 415 555 0132.' },
  { type: 'travel', keywords: ['timing', 'change'], text: 'Is spring a good time to move to Lisbon?' },
];

export const SIGN_LEVELS = ['中上签', '中下签', '上上签', '下下签'];

export const HEXAGRAMS = [
  { guaName: '乾为天', guaNameHant: '乾為天' },
  { guaName: '地天泰', guaNameHant: '地天泰' },
  { guaName: '风天小畜', guaNameHant: '風天小畜' },
  { guaName: '水火既济', guaNameHant: '水火既濟' },
];

export const LANGUAGES = ['en', 'zh', 'es', 'hi', 'de'];

export const FEEDBACK_CATEGORIES = ['accuracy', 'tone', 'too long'];

export const ABUSE_REASONS = ['spam', 'inappropriate', 'misinformation'];

export const FAILURES = [
  { http_status: 429, error_code: 'rate_limit_exceeded', error_message: 'Too many requests. Retry in a moment.' },
  { http_status: 504, error_code: 'timeout', error_message: 'The model did not answer in time.' },
  { http_status: 400, error_code: 'context_length_exceeded', error_message: 'The prompt is too long for the model.' },
  { http_status: 503, error_code: 'overloaded', error_message: 'The provider is overloaded.' },
];

export const EVENTS = ['app_open', 'chat_started', 'answer_shared', 'sign_up'];
