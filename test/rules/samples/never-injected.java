//// sample: a setting on a static
//// java: none
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

@Component
class Sweeper {
    @Value("${sweep.days}")
    private static int days; //! error patch
    private static String folder; //! error
    private static String mode;

    @Value("${sweep.folder}")
    static void setFolder(String value) { folder = value; }

    @Value("${sweep.mode}")
    void setMode(String value) { mode = value; }

    String plan() { return days + folder + mode; }
}
//// patched
    private int days;

//// sample: clean: statics that Guice is asked to inject, and another library's annotation
//// java: none
import com.acme.Value;
import com.google.inject.*;

class Clocks extends AbstractModule {
    @Inject static java.time.Clock clock;
    @Value static String zone;

    @Override
    protected void configure() { requestStaticInjection(Clocks.class); }

    static String now() { return clock.instant() + zone.trim(); }
}

//// sample: beans made with new, in a field and for a thread
//// java: none
import javax.inject.Inject;

class Mailer implements Runnable {
    @Inject private Outbox outbox;

    @Override
    public void run() { outbox.flush(); }
}

class Signup {
    private final Mailer mailer = new Mailer(); //! error

    void finish() { mailer.run(); }

    void finishLater() {
        new Thread(new Mailer()).start(); //! warning
    }
}

//// sample: clean: objects that something may still inject, and a method that needs nothing
//// java: none
import javax.inject.Inject;

class Mailer {
    @Inject private Outbox outbox;

    void send() { outbox.flush(); }

    String name() { return "mailer"; }
}

class Wiring {
    Mailer provide() { return new Mailer(); }

    void inject(Injector injector) {
        Mailer mailer = new Mailer();
        injector.injectMembers(mailer);
        mailer.send();
    }

    String name() { return new Mailer().name(); }
}

//// sample: a set-up method that only a container calls
//// prints: throws NullPointerException
import java.util.*;
import javax.annotation.PostConstruct;

class Rates {
    private Map<String, Integer> table;

    @PostConstruct
    void load() { table = Map.of("tea", 3); }

    int of(String item) { return table.get(item); }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Rates().of("tea")); //! error
    }
}

//// sample: clean: fields that a test sets by hand or by name
//// java: none
import org.springframework.beans.factory.annotation.Autowired;

class Postage {
    @Autowired Tariff tariff;
    @Autowired private Scale scale;

    int of() { return tariff.perKilo() * scale.weigh(); }
}

class Check {
    int run() {
        Postage postage = new Postage();
        postage.tariff = new Tariff();
        ReflectionTestUtils.setField(postage, "scale", new Scale());
        return postage.of();
    }
}

//// sample: JUnit 4's runner in a Jupiter test, and Spring's annotation under Mockito's extension
//// java: none
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.runner.RunWith;
import org.mockito.Mock;
import org.mockito.junit.MockitoJUnitRunner;
import org.mockito.junit.jupiter.MockitoExtension;
import org.springframework.beans.factory.annotation.Autowired;

@RunWith(MockitoJUnitRunner.class)
class ShopTest {
    @Mock Clock clock; //! error

    @Test
    void opens() { clock.hour(); }
}

@ExtendWith(MockitoExtension.class)
class TillTest {
    @Mock Clock clock;
    @Autowired Till till; //! error

    @Test
    void rings() { till.ring(clock.hour()); }
}

//// sample: clean: a rule, an unknown extension, an unknown superclass, and a superclass that opens the mocks
//// java: none
import org.junit.*;
import org.junit.runner.RunWith;
import org.mockito.*;
import org.mockito.junit.*;

public class RuleTest {
    @Rule public MockitoRule rule = MockitoJUnit.rule();
    @Mock Clock clock;

    @Test public void ticks() { clock.hour(); }
}

@RunWith(com.acme.Runner.class)
class RunnerTest {
    @Mock Clock clock;

    @Test public void ticks() { clock.hour(); }
}

class InheritingTest extends com.acme.BaseTest {
    @Mock Clock clock;

    @Test public void ticks() { clock.hour(); }
}

abstract class Mocking {
    @Before public void open() { MockitoAnnotations.openMocks(this); }
}

class OpenedTest extends Mocking {
    @Mock Clock clock;

    @Test public void ticks() { clock.hour(); }
}

//// sample: Jupiter's set-up in a JUnit 4 test
//// java: none
import org.junit.Test;
import org.junit.jupiter.api.BeforeEach;

public class StackTest {
    private java.util.Deque<String> plates;

    @BeforeEach //! error patch
    public void fresh() { plates = new java.util.ArrayDeque<>(); }

    @Test
    public void startsEmpty() { plates.isEmpty(); }
}
//// patched
    @Before

//// sample: a page in a program that never calls the factory
//// java: none
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.FindBy;

class SearchPage {
    @FindBy(name = "q") private WebElement query; //! warning

    void search(String words) { query.sendKeys(words); }
}

//// sample: a field that the view has no id for
//// java: none
//// file: shop/Till.java
package shop;

import javafx.fxml.FXML;
import javafx.scene.control.Label;

public class Till {
    @FXML private Label total;
    @FXML private Label change; //! error
    @FXML private Label retired;
    @FXML private Keys keysController;

    @FXML
    private void initialize() {
        total.setText("0");
        change.setText("0");
        keysController.reset();
    }

    @FXML
    private void oldHandler() { retired.setText(""); }
}
//// file: shop/till.fxml
<VBox xmlns:fx="http://javafx.com/fxml" fx:controller="shop.Till">
    <Label fx:id="total"/>
    <!-- <Label fx:id="change"/> <Button onAction="#oldHandler"/> -->
    <fx:include fx:id="keys" source="keys.fxml"/>
</VBox>

//// sample: clean: a control that has a helper load its view
//// java: none
import javafx.fxml.FXML;
import javafx.scene.control.Label;

class Badge extends javafx.scene.layout.HBox {
    @FXML private Label text;

    Badge() { Views.load(this); }

    void show(String words) { text.setText(words); }

    static void hello() { new Badge().show("hello"); }
}

//// sample: clean: a disabled test
//// java: none
import org.junit.jupiter.api.*;
import org.mockito.Mock;

@Disabled
class ShopTest {
    @Mock Clock clock;

    @Test
    void opens() { clock.hour(); }
}
