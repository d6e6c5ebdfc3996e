/** The account and region in the stand-ins' ARNs. Requests may be signed for any region. */
export const ACCOUNT_ID = '000000000000';
export const REGION = 'us-east-1';
