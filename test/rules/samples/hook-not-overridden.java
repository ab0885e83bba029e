//// sample: another parameter type
//// prints: base
//// patched prints: 100
//// file: Widget.java
public class Widget {
    public Widget() { resize(100); }
    protected void resize(int width) { System.out.println("base"); }
}
//// file: Main.java
class Main extends Widget {
    protected void resize(Integer pixels) { //! warning patch
        System.out.println(pixels);
    }
    public static void main(String[] args) { new Main(); }
}
//// patched
    @Override
    protected void resize(int pixels) {

//// sample: the original is private, and reached through a helper
//// prints: base
class Base {
    Base() { start(); }
    private void start() { setUp(); }
    private void setUp() { System.out.println("base"); }
}
class Main extends Base {
    void setUp() { System.out.println("sub"); } //! warning
    public static void main(String[] args) { new Main(); }
}

//// sample: the original is static, and an initializer calls it
class Base {
    final int size = defaultSize();
    static int defaultSize() { return 1; }
}
class Sub extends Base {
    static int defaultSize() { return 2; } //! warning
}

//// sample: the original is visible only in its package
//// file: a/Base.java
package a;
public class Base {
    public Base() { init(); }
    void init() { }
}
//// file: b/Sub.java
package b;
class Sub extends a.Base {
    void init() { System.out.println(); } //! warning
}

//// sample: a slip in the name, in an anonymous class
public class Base {
    public Base() { setUp(); }
    protected void setUp() { }
    static Base special() {
        return new Base() {
            protected void setup() { System.out.println(); } //! warning patch
        };
    }
}

//// sample: a used parameter that the hook lacks
class Base {
    Base() { init(); }
    void init() { }
}
class Sub extends Base {
    void init(String name) { System.out.println(name); } //! warning
}

//// sample: an overload beside a true override
class Base {
    Base() { init(1); }
    void init(int size) { }
}
class Sub extends Base {
    @Override void init(int size) { }
    void init(String name) { }
}

//// sample: each class calls its own private method
class Base {
    Base() { init(); }
    private void init() { }
}
class Sub extends Base {
    Sub() { init(); }
    private void init() { }
}

//// sample: an overload that passes on to the original
class Base {
    Base() { add("first"); }
    void add(String item) { }
}
class Sub extends Base {
    void add(int item) { add("" + item); }
}

//// sample: an overload that other code calls
class Base {
    Base() { add("first"); }
    void add(String item) { }
}
class Sub extends Base { void add(int item) { } }
class User { void fill(Sub sub) { sub.add(1); } }

//// sample: construction does not call the original
class Base { void init(int size) { } }
class Sub extends Base { void init(long size) { } }

//// sample: an override through a type argument
class Base<T> {
    Base(T first) { accept(first); }
    void accept(T item) { }
}
class Sub extends Base<String> {
    Sub() { super(""); }
    void accept(String item) { }
}

//// sample: the name belongs to an interface
class Base {
    Base() { run(1); }
    void run(int times) { }
}
class Sub extends Base implements Runnable {
    @Override public void run() { }
}

//// sample: a static method that narrows the original's result
class Base {
    Base() { current(); }
    static Base current() { return null; }
}
class Sub extends Base {
    static Sub current() { return (Sub) Base.current(); }
}

//// sample: no patch that makes a division round
//// file: Widget.java
public class Widget {
    public Widget() { resize(5); }

    protected void resize(int width) { }
}

class Banner extends Widget {
    protected void resize(double width) { System.out.println(width / 2); } //! warning
}
