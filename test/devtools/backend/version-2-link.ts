/** Links in this form are in people's tickets and chats. It must keep opening as it is. */
export const VERSION_2_LINK =
  '2.tests-share-client--billing.1i1fjcl.TZBBD4IwDIX_iqlXjERjTLh5MPHogZvxUKTg4mBLNzCG8N_tFiDssux7r29tB-iJnTItZIcEnEdPkA1gNQoREXUXQYuN3JATNpBAgWUdccWmgewxgeeYgGX1Ck7cWGQPQvzPkgvm_VQGmiq_M52XpP3sX9gYQuT7i1Xbmom8autQTcyGV61c4zuBhpzDGHvL8_vmlB6XiByL1RBQKK1D2Kwajzro3zdxnOaj2jL4UFRpSny16mm9iHM6yvkD';
