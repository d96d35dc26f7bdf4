package shop;

public class Pages {
  private boolean fails;

  public String execute() {
    return fails ? "sorry" : "success";
  }

  public void setFails(boolean fails) {
    this.fails = fails;
  }
}
