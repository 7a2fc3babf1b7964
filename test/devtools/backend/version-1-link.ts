/** Links in this form are in people's tickets and chats. It must keep opening as it is. */
export const VERSION_1_LINK =
  '1.tests-share--profile.12iwrsg.TY9BasMwEEWvYv4ipKA0Y5tsRMgmCbSb0hKtXLJQ6eAabClIckowOlGPkYsVqRgKs5j58_4fZsKVne-sgSwFfNCBISf4L-34OfCwLB_S3Fv92ZkWMriRo_jbv-ghw1fdjwyJxt5_ikWx3dsdZuZttEEniJ2zLjUmu6BuFz5mTWBg73Wb1CelXosN1YhzgNKt_3fkHYa_IbCBQEU1rahcUaWIZK5HImpwFgi3C2ffuoTER9d2JkBgXUHikJ4UgMSJA2KM8Rc';
