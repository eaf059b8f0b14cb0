// Labelled by shop.xml: the customer sees prices, but must not learn what the shop paid.
class Shop {
  static final int PRICE = 40;

  static int listPrice(int cost, int count) {
    return PRICE * count;
  }

  // A discount that is given only on a wide margin shows that the margin is wide.
  static int quote(int cost, int count) {
    if (count > 10 && cost < PRICE / 2) {
      return (PRICE - 5) * count;
    }
    return PRICE * count;
  }
}
