package shop;

public final class TaxedInvoice extends Invoice {
  private final int rate;

  public TaxedInvoice(int net, int rate) {
    super(net);
    this.rate = rate;
  }

  @Override
  public int total() {
    return super.total() * (100 + rate) / 100;
  }
}
