//// sample: hides a method of a superclass further up
class Top { static int size(String text) { return 1; } }
class Middle extends Top {}
class Bottom extends Middle { static int size(String other) { return 2; } } //! note
//// sample: an overload
class Top { static int size(String text) { return 1; } }
class Bottom extends Top { static int size(int count) { return 2; } }
//// sample: methods that are not inherited
interface Sized { static int size() { return 0; } }
class Top { private static int size() { return 1; } }
class Bottom extends Top implements Sized { static int size() { return 2; } }
//// sample: main
class Top { public static void main(String[] args) {} }
class Bottom extends Top { public static void main(String[] args) {} }
//// sample: a generic method is hidden only by the same erasure
class Top {
    static <T> int of(T value) { return 1; }
    static <T> int all(T[] values) { return 1; }
}
class Bottom extends Top {
    static int of(String value) { return 2; }
    static <U> int all(U[] values) { return 2; } //! note
}
