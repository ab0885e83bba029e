//// sample: a hidden method and a hidden field
//// prints: base 1
//// patched prints: base 1
class Base {
    static int level = 1;
    static String kind() { return "base"; }
}
class Sub extends Base {
    static int level = 2;
    static String kind() { return "sub"; }
}
class Main {
    public static void main(String[] args) {
        Base value = new Sub();
        System.out.print(value.kind() + " "); //! warning patch
        System.out.println(value.level); //! warning patch
    }
}
//// patched
        System.out.print(Base.kind() + " ");
//// sample: through this, and through a call that must stay
class Base {
    static String kind() { return "base"; }
    String describe() { return this.kind(); } //! warning patch
    static Base make() { return new Sub(); }
    static String made() { return make().kind(); } //! warning
}
class Sub extends Base {
    static String kind() { return "sub"; }
}
//// sample: across packages, in a loop
//// file: a/Shape.java
package a;
public class Shape { public static int sides() { return 0; } }
//// file: a/Square.java
package a;
public class Square extends Shape { public static int sides() { return 4; } }
//// file: b/Sum.java
package b;
class Sum {
    int of(a.Shape[] shapes) {
        int sum = 0;
        for (a.Shape shape : shapes) sum += shape.sides(); //! warning patch
        return sum;
    }
}
//// patched
        for (a.Shape shape : shapes) sum += a.Shape.sides();
//// sample: a note when nothing hides it
class Counter {
    static int count;
    static void reset() {}
    void use(Counter other, Thread thread) throws Exception {
        other.count++; //! note patch
        other.count--;
        other.reset(); //! note patch
        thread.sleep(1); //! note patch
    }
}
//// sample: by default, no note
class Counter {
    static int count;
    int read(Counter other) { return other.count; }
}
//// sample: through the class, super or the simple name
class Base {
    static String kind() { return "base"; }
    String own() { return kind(); }
}
class Sub extends Base {
    static String kind() { return "sub"; }
    String all() { return Base.kind() + Sub.kind() + super.kind(); }
}
//// sample: the declared type is the class that hides
class Base { static String kind() { return "base"; } }
class Sub extends Base {
    static String kind() { return "sub"; }
    String of(Sub other) { return other.kind(); }
}
//// sample: only a sibling of the declared type hides it
class Base { static String kind() { return "base"; } }
class Left extends Base { static String kind() { return "left"; } }
class Right extends Base { String of(Right other) { return other.kind(); } }
//// sample: an overload hides nothing
class Base { static String kind() { return "base"; } }
class Sub extends Base {
    static String kind(int depth) { return "sub"; }
    String of(Base other) { return other.kind(); }
}
//// sample: instance methods
class Base { String kind() { return "base"; } }
class Sub extends Base {
    String kind() { return "sub"; }
    String of(Base other) { return other.kind(); }
}

//// sample: a call with type arguments
import java.util.List;

class Source {
    static <T> List<T> none() { return List.of(); }
}

class Feed extends Source {
    static <T> List<T> none() { return null; }

    static Object read(Source source) {
        return source.<String>none(); //! warning patch
    }
}
//// patched
        return Source.<String>none();
