/** The source line of one of the task force's methods. We did not have its technical appendices, so `remark` says what is ours. */
export function whitePaper(method: number, remark?: string): string {
  return `CAS Task Force on Fair Value Liabilities, white paper, method ${method}${remark ? `. ${remark}` : ""}`;
}
